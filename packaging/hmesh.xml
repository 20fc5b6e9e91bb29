<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hero-mesh">
    <comment>Hero Mesh puzzle set</comment>
    <icon name="hmesh"/>
    <magic priority="60">
      <match type="string" offset="0" value="\x0f\x00MESH"/>
      <match type="string" offset="0" value="\x10\x00MESH"/>
    </magic>
    <!-- Maya scenes share the extension. -->
    <glob pattern="*.mb" weight="40"/>
  </mime-type>
</mime-info>
