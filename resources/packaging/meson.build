# An install tag names the Debian package that a file goes into; see debs.sh.
datadir = get_option('datadir')
application_id = 'org.gatewright.Gatewright'

foreach file, folder : {
  application_id + '.desktop': 'applications',
  application_id + '.metainfo.xml': 'metainfo',
  application_id + '.xml': 'mime/packages',
  '../icons' / application_id + '.svg': 'icons/hicolor/scalable/apps',
}
  install_data(file, install_dir: datadir / folder, install_tag: 'editor')
endforeach

foreach program, tag : {'gatewright': 'editor', 'gwctl': 'cli', 'gwstation': 'station'}
  install_data(program + '.1', install_dir: get_option('mandir') / 'man1', install_tag: tag)
  install_data(
    'completion.bash',
    rename: program,
    install_dir: datadir / 'bash-completion/completions',
    install_tag: tag,
  )
endforeach

foreach folder : ['../examples', '../modules']
  install_subdir(folder, install_dir: datadir / 'gatewright', install_tag: 'cli')
endforeach
install_subdir('../../docs', install_dir: datadir / 'doc/gatewright', install_tag: 'editor')
install_data('../../README.md', install_dir: datadir / 'doc/gatewright', install_tag: 'editor')

gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
