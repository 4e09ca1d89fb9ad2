// Shows what the public site says of the connection. A site that hangs must not hold up the screen.
(async ({ apiFetch, i18n: { __, sprintf } }, panel) => {
  const { type, messages } = await apiFetch({ path: '/offprint/v1/connection' }).catch((error) => ({
    type: 'error',
    /* translators: %s: the reason. */
    messages: [sprintf(__('The public site could not be checked: %s', 'offprint'), error.message)],
  }));
  const paragraph = (textContent) => Object.assign(document.createElement('p'), { textContent });
  panel.className = `notice notice-${type} inline`;
  panel.replaceChildren(...messages.map(paragraph));

  // By now the site has said which design it has.
  const list = document.getElementById('offprint-left-out');
  await apiFetch({ path: '/offprint/v1/left-out' }).then(
    ({ html }) => (list.innerHTML = html),
    ({ message }) =>
      /* translators: %s: the reason. */
      list.append(
        paragraph(
          sprintf(__('What plugins add to pages could not be listed: %s', 'offprint'), message),
        ),
      ),
  );
})(window.wp, document.getElementById('offprint-connection'));
