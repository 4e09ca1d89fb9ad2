// Says after each save whether the change is live, and adds "Refresh this page" and other sites' previews to the sidebar.
(({ components, data, editor, editPost, element, hooks, i18n: { __ }, plugins }, status) => {
  const { createElement, useEffect, useRef } = element;
  // It moved to wp.editor in WordPress 6.6.
  const StatusRow = editor.PluginPostStatusInfo ?? editPost.PluginPostStatusInfo;

  // The panel after publishing cannot know that a post is live. Its own words stay where ours have no translation.
  hooks.addFilter('i18n.gettext_default', 'offprint/published', (translation, text) => {
    if (text !== 'is now live.') return translation;
    const own = __('is published.', 'offprint');
    return translation === text || own !== 'is published.' ? own : translation;
  });

  // A new ID each time, or the last snackbar's timer would dismiss the next.
  let shown = 0;

  /** Trouble stays on the screen; good news passes. */
  function show(type, message) {
    const passes = type === 'success' || type === 'info';
    const notices = data.dispatch('core/notices');
    notices.removeNotice(`offprint-status-${shown}`);
    notices.createNotice(type, message, {
      id: `offprint-status-${++shown}`,
      type: passes ? 'snackbar' : 'default',
    });
  }

  function readPost(select) {
    const post = select('core/editor');
    const isSaving = post.isSavingPost() && !post.isAutosavingPost();
    return {
      id: post.getCurrentPostId(),
      isPublic: post.getCurrentPostAttribute('status') === 'publish',
      // Meta boxes are saved in a second request.
      isSaving: isSaving || select('core/edit-post').isSavingMetaBoxes(),
      hasFailed: post.didPostSaveRequestFail(),
    };
  }

  /** The window opens first, since a browser allows that only on the click. */
  async function preview(url) {
    const opened = window.open('', 'offprint-preview');
    if (data.select('core/editor').isEditedPostAutosaveable())
      await data.dispatch('core/editor').autosave();
    opened.location = url;
  }

  function Offprint() {
    const { id, isPublic, isSaving, hasFailed } = data.useSelect(readPost, []);
    const beforeSave = useRef(null);

    useEffect(() => {
      if (isSaving) {
        beforeSave.current ||= isPublic ? 'public' : 'hidden';
        return;
      }
      const before = beforeSave.current;
      beforeSave.current = null;
      if (before && !hasFailed && (isPublic || before === 'public')) status.watch(id, show);
    }, [id, isPublic, isSaving, hasFailed]);

    const row = (label, onClick) =>
      createElement(
        StatusRow,
        { key: label },
        createElement(components.Button, { variant: 'link', onClick }, label),
      );
    return [
      isPublic && row(__('Refresh this page', 'offprint'), () => status.refresh(id, show)),
      ...window.offprintPreviews.map(({ label, url }) => row(label, () => preview(url))),
    ];
  }

  plugins.registerPlugin('offprint', { render: Offprint });
})(window.wp, window.offprintStatus);
