<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-gatewright-project">
    <comment>Gatewright project</comment>
    <comment xml:lang="cs">Projekt Gatewright</comment>
    <comment xml:lang="pl">Projekt Gatewright</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.gatewright.Gatewright"/>
    <glob pattern="*.gwp"/>
    <glob pattern="*.gwl"/>
  </mime-type>
</mime-info>
