gnome = import('gnome')

ui_resources = gnome.compile_resources('ui-resources', 'gatewright.gresource.xml', c_name: 'gw_ui')
objects_resources = gnome.compile_resources(
  'objects-resources',
  'objects.gresource.xml',
  c_name: 'gw_objects',
)
