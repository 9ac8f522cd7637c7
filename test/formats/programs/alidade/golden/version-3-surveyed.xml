<?xml version="1.0" encoding="UTF-8"?>
<alidade version="3">
  <georeference crs="EPSG:4326">
    <worldToEcef rotation="0.5 0.5 0.5 0.5" translation="6378137 0 0" scale="2"/>
  </georeference>
  <rigs>
    <item id="1" name="head">
      <sensors>
        <item kind="camera" id="2" name="left">
          <sensorToRig rotation="0 0 0 1" translation="0 0 0"/>
        </item>
        <item kind="camera" id="7" name="right">
          <sensorToRig rotation="0 0 0 1" translation="0.5 0 0"/>
        </item>
        <item kind="imu" id="1"/>
      </sensors>
    </item>
  </rigs>
  <rigFrames>
    <item id="4" rig="1">
      <rigToWorld rotation="0 0 0 1" translation="0 0 0"/>
      <readings>
        <item sensor="2" id="100"/>
      </readings>
    </item>
    <item id="6" rig="1">
      <rigToWorld rotation="0 0 0 1" translation="0 1 0"/>
    </item>
  </rigFrames>
  <cameras>
    <item name="left/0.png" id="3" time="10.5">
      <camera kind="pinhole" size="640 480" focal="512 512" principalPoint="319.5 239.5">
        <cameraToWorld rotation="0 0 0 1" translation="0 0 0"/>
      </camera>
      <calibration id="2" model="PINHOLE" name="left"/>
      <uncertainty>
        <parameters>512 512 319.5 239.5 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</parameters>
        <covariance>
          <item>16 4 4 4 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>4 16 4 4 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>4 4 16 4 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>4 4 4 16 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
          <item>0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0</item>
        </covariance>
      </uncertainty>
      <mount frame="4" sensor="0"/>
    </item>
    <item name="right/0.png" id="8" time="10.5">
      <camera kind="pinhole" size="640 480" focal="512 512" principalPoint="319.5 239.5">
        <cameraToWorld rotation="0 0 0 1" translation="0.5 0 0"/>
      </camera>
      <calibration id="7" model="PINHOLE" name="right"/>
      <mount frame="4" sensor="1"/>
      <rectification size="640 480" rotation="1 0 0 0 1 0 0 0 1">
        <projection>
          <item>512 0 319.5 -256</item>
          <item>0 512 239.5 0</item>
          <item>0 0 1 0</item>
        </projection>
      </rectification>
      <readout binning="2 2" rectifiesRegion="true">
        <region origin="40 20" size="320 240"/>
      </readout>
    </item>
    <item name="left/1.png" id="9" time="11">
      <camera kind="pinhole" size="640 480" focal="512 512" principalPoint="319.5 239.5">
        <cameraToWorld rotation="0 0 0 1" translation="0 1 0"/>
      </camera>
      <calibration id="2" model="PINHOLE" name="left"/>
      <mount frame="6" sensor="0"/>
    </item>
  </cameras>
  <controlPoints>
    <item name="gate" position="0 0 4" deviations="0.25 0.25 0.5" axes="0 0 0 1">
      <marks>
        <item camera="0" pixel="319.5 239.5"/>
        <item camera="2" pixel="319.5 111.5"/>
      </marks>
    </item>
    <item name="well" position="0.75 1 8" role="check">
      <marks>
        <item camera="0" pixel="383.5 303.5"/>
        <item camera="1" pixel="351.5 303.5"/>
      </marks>
    </item>
  </controlPoints>
  <observations pointCount="3">
    <starts>
0 4 6 9
</starts>
    <pixels>
320.25 239.5
383.5 303.5
10 20
191.5 303.5
351.5 303.5
255.5 239.5
319.5 111.5
191.5 175.5
600 400
</pixels>
    <points>
0 1 4294967295 2 1 0 0 2 4294967295
</points>
    <features>
0 1 2 3 0 5 0 1 2
</features>
    <ranks>
2 0 0 0 1 0 1 1 0
</ranks>
  </observations>
  <points>
    <positions>
0 0 4
1 1 8
-1 0.5 4
</positions>
    <colours>
255 0 0
0 255 0
0 0 255
</colours>
    <ids>
5 11 40
</ids>
    <errors>
0.25 0 -1
</errors>
  </points>
</alidade>
