// Says that what is being edited does not show on the public site.
(({ customize, data, domReady }, { screen, message }) => {
  const ID = 'offprint-design';
  const SHOWN_SECTIONS =
    /^(?:title_tagline|static_front_page|nav_menu|menu_locations|add_menu|sidebar-widgets-offprint-|publish_settings|\w+_themes$)/;
  const SHOWN_TYPES = ['page', 'post', 'wp_block', 'wp_navigation'];

  function inCustomizer() {
    const warn = ({ id, notifications }) =>
      SHOWN_SECTIONS.test(id) ||
      notifications.add(new customize.Notification(ID, { type: 'warning', message }));
    customize.section.each(warn);
    customize.section.bind('add', warn);
  }

  /** A snackbar is the one notice that the Site Editor shows outside its canvas too. */
  function show() {
    const options = { id: ID, type: 'snackbar', explicitDismiss: true };
    data.dispatch('core/notices').createWarningNotice(message, options);
  }

  function inSiteEditor() {
    let wasShown = true;
    data.subscribe(() => {
      const type = data.select('core/editor')?.getCurrentPostType();
      const isShown = SHOWN_TYPES.includes(type) && !/styles/.test(location.search);
      if (!type || isShown === wasShown) return;
      wasShown = isShown;
      if (isShown) data.dispatch('core/notices').removeNotice(ID);
      else show();
    });
  }

  if (screen === 'customizer') customize.bind('ready', inCustomizer);
  else domReady(screen === 'site' ? inSiteEditor : show);
})(window.wp, window.offprintDesign);
