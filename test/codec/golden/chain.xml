<?xml version="1.0" encoding="UTF-8"?>
<value>
  <steps>
    <item kind="pose">
      <pose rotation="0 0 0 1" translation="1 2 3"/>
    </item>
    <item kind="similarity">
      <similarity rotation="0 0 0 1" translation="0 0 0" scale="2"/>
    </item>
    <item kind="matrix" matrix="1 0 0 0 0 2 0 0 0 0 3 0 0 0 0 1"/>
    <item kind="along" isInverse="true">
      <trajectory interpolation="linear">
        <samples>
          <item time="1">
            <pose rotation="0 0 0 1" translation="1 2 3"/>
          </item>
        </samples>
      </trajectory>
    </item>
    <item kind="enu" origin="7 46 500" isInverse="true"/>
    <item kind="utm">
      <zone number="32" hemisphere="north"/>
    </item>
    <item kind="utm" isInverse="true">
      <zone number="32" hemisphere="north"/>
    </item>
    <item kind="webMercator"/>
    <item kind="webMercator" isInverse="true"/>
    <item kind="seaLevel">
      <geoid size="2 2" origin="6.99 45.99" spacing="0.02 0.02">
        <heights>
48 49 50 52
</heights>
        <voids>
</voids>
      </geoid>
    </item>
    <item kind="drape">
      <terrain size="2 2" origin="6.99 45.99" spacing="0.02 0.02">
        <heights>
480 500 510 540
</heights>
        <voids>
</voids>
      </terrain>
    </item>
    <item kind="project">
      <camera kind="rpc" groundOffset="7 46 500" groundScale="0.01 0.01 200" pixelOffset="500 500" pixelScale="500 500" xNumerator="0 1 0.1 0.05 0.01 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" xDenominator="1 0.01 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" yNumerator="0 0.1 -1 0.02 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" yDenominator="1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0"/>
    </item>
    <item kind="localize" height="5" isEarthCentred="true">
      <camera kind="pinhole" size="4 3" focal="2 2" principalPoint="1.5 1">
        <cameraToWorld rotation="0 0 0 1" translation="0 0 0"/>
      </camera>
      <geoid size="2 2" origin="6.99 45.99" spacing="0.02 0.02">
        <heights>
48 49 50 52
</heights>
        <voids>
</voids>
      </geoid>
    </item>
    <item kind="ecef" isInverse="true"/>
    <item kind="project">
      <camera kind="rpc" groundOffset="7 46 500" groundScale="0.01 0.01 200" pixelOffset="500 500" pixelScale="500 500" xNumerator="0 1 0.1 0.05 0.01 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" xDenominator="1 0.01 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" yNumerator="0 0.1 -1 0.02 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" yDenominator="1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0"/>
    </item>
    <item kind="localizeOnTerrain">
      <camera kind="rpc" groundOffset="7 46 500" groundScale="0.01 0.01 200" pixelOffset="500 500" pixelScale="500 500" xNumerator="0 1 0.1 0.05 0.01 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" xDenominator="1 0.01 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" yNumerator="0 0.1 -1 0.02 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" yDenominator="1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0"/>
      <terrain size="2 2" origin="6.99 45.99" spacing="0.02 0.02">
        <heights>
480 500 510 540
</heights>
        <voids>
</voids>
      </terrain>
    </item>
  </steps>
</value>
