<?xml version="1.0" encoding="UTF-8"?>
<alidade version="3">
  <unread>
    <item>the tracks of the points</item>
  </unread>
  <warnings>
    <item>a size was assumed</item>
  </warnings>
  <cameras>
    <item name="images/0 &lt;é&gt;.png">
      <camera kind="pinhole" size="640 480" focal="500 501" principalPoint="319.5 239.5">
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item name="images/1 &lt;é&gt;.png">
      <camera kind="pinhole" size="640 480" focal="500 501" principalPoint="319.5 239.5" skew="1">
        <lens kind="polynomial" start="flat" radial="0.1 0.02 0 0 0 1e-9"/>
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item name="images/2 &lt;é&gt;.png">
      <camera kind="pinhole" size="640 480" focal="500 501" principalPoint="319.5 239.5">
        <lens kind="polynomial" start="angular" radial="0.1 0.02 0 0 0 1e-9" rational="0.01 0.02 0.03" tangential="0.001 0.002" prism="0.0001 0.0002 0.0003 0.0004" tilt="0.01 0.02"/>
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item name="images/3 &lt;é&gt;.png">
      <camera kind="pinhole" size="640 480" focal="500 501" principalPoint="319.5 239.5" skew="1">
        <lens kind="fisheye624" radial="0.1 0.02 0 0 0 1e-9" tangential="0.001 0.002" prism="0.0001 0.0002 0.0003 0.0004"/>
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item name="images/4 &lt;é&gt;.png">
      <camera kind="pinhole" size="640 480" focal="500 501" principalPoint="319.5 239.5">
        <lens kind="fieldOfView" omega="0.9"/>
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item name="images/5 &lt;é&gt;.png">
      <camera kind="pinhole" size="640 480" focal="500 501" principalPoint="319.5 239.5" skew="1">
        <lens kind="division" k="-0.1"/>
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item name="images/6 &lt;é&gt;.png">
      <camera kind="pinhole" size="640 480" focal="500 501" principalPoint="319.5 239.5">
        <lens kind="unified" alpha="0.6" beta="1.1"/>
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item name="images/7 &lt;é&gt;.png">
      <camera kind="pinhole" size="640 480" focal="500 501" principalPoint="319.5 239.5" skew="1">
        <lens kind="equirectangular"/>
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item>
      <camera kind="orthographic" size="640 480" pixelsPerUnit="2 3" principalPoint="4 5">
        <cameraToWorld rotation="0.5 -0.5 0.5 0.5" translation="1 -0 0.1"/>
      </camera>
    </item>
    <item>
      <camera kind="rpc" size="640 480" groundOffset="10 11 12" groundScale="1 2 3" pixelOffset="13 14" pixelScale="4 5" xNumerator="0 1 0.0002 0.0003 0.0004 0.0005 0.0006 0.0007 0.0008 0.0009 0.001 0.0011 0.0012 0.0013 0.0014 0.0015 0.0016 0.0017 0.0018 0.0019" xDenominator="1 0.0002 0.0003 0.0004 0.0005 0.0006 0.0007 0.0008 0.0009 0.001 0.0011 0.0012 0.0013 0.0014 0.0015 0.0016 0.0017 0.0018 0.0019 0.002" yNumerator="0.0002 0.0003 1 0.0005 0.0006 0.0007 0.0008 0.0009 0.001 0.0011 0.0012 0.0013 0.0014 0.0015 0.0016 0.0017 0.0018 0.0019 0.002 0.0021" yDenominator="1 0.0004 0.0005 0.0006 0.0007 0.0008 0.0009 0.001 0.0011 0.0012 0.0013 0.0014 0.0015 0.0016 0.0017 0.0018 0.0019 0.002 0.0021 0.0022" biasError="1.5" randomError="0.5"/>
    </item>
    <item>
      <camera kind="rpc" groundOffset="0 0 0" groundScale="1 1 1" pixelOffset="0 0" pixelScale="1 1" xNumerator="0 1 0.0002 0.0003 0.0004 0.0005 0.0006 0.0007 0.0008 0.0009 0.001 0.0011 0.0012 0.0013 0.0014 0.0015 0.0016 0.0017 0.0018 0.0019" xDenominator="1 0.0002 0.0003 0.0004 0.0005 0.0006 0.0007 0.0008 0.0009 0.001 0.0011 0.0012 0.0013 0.0014 0.0015 0.0016 0.0017 0.0018 0.0019 0.002" yNumerator="0.0002 0.0003 1 0.0005 0.0006 0.0007 0.0008 0.0009 0.001 0.0011 0.0012 0.0013 0.0014 0.0015 0.0016 0.0017 0.0018 0.0019 0.002 0.0021" yDenominator="1 0.0004 0.0005 0.0006 0.0007 0.0008 0.0009 0.001 0.0011 0.0012 0.0013 0.0014 0.0015 0.0016 0.0017 0.0018 0.0019 0.002 0.0021 0.0022"/>
    </item>
  </cameras>
  <points>
    <positions>
1 2 3
-0 0.1 6378137.123
</positions>
    <colours>
255 0 1
2 3 4
</colours>
  </points>
</alidade>
