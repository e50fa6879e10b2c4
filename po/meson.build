# `ninja -C build gatewright-update-po` brings the catalogues up to date with the sources.
translations = import('i18n').gettext(
  meson.project_name(),
  preset: 'glib',
  data_dirs: '.',
  args: ['--keyword=GW_MSG', '--no-location', '--no-wrap', '--add-comments=Translators'],
)[0]
