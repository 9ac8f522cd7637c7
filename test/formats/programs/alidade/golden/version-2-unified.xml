<?xml version="1.0" encoding="UTF-8"?>
<alidade version="2">
  <cameras>
    <item name="0.png">
      <camera kind="pinhole" size="640 480" focal="300 300" principalPoint="319.5 239.5">
        <lens kind="unified" alpha="0.6" beta="1.1"/>
        <cameraToWorld rotation="0 0 0 1" translation="0 0 0"/>
      </camera>
    </item>
    <item name="1.png">
      <camera kind="pinhole" size="640 480" focal="300 300" principalPoint="319.5 239.5">
        <lens kind="unified" alpha="1.5" beta="0"/>
        <cameraToWorld rotation="0 0 0 1" translation="0 0 0"/>
      </camera>
    </item>
    <item name="2.png">
      <camera kind="pinhole" size="640 480" focal="300 300" principalPoint="319.5 239.5">
        <lens kind="wideUnified" alpha="0.7" beta="0.9"/>
        <cameraToWorld rotation="0 0 0 1" translation="0 0 0"/>
      </camera>
    </item>
  </cameras>
</alidade>
