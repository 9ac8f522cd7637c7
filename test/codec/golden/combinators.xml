<?xml version="1.0" encoding="UTF-8"?>
<value name="a_x0000_&lt;b&gt;&#10;_x005F_x0041_" bound="-Infinity" isOn="true" button="left" count="3" _x0078_mlns_x0020_1_x003C_="">
  <pair>
    <item>π</item>
    <item>-0</item>
  </pair>
  <numbers>0.1 1e+300</numbers>
  <nothings>
    <item none=""/>
  </nothings>
  <maybe>
    <item>
      <item/>
    </item>
  </maybe>
  <byName>
    <item key="first">
      <value>
        <item>x</item>
        <item/>
      </value>
    </item>
  </byName>
  <shape r="2" kind="disc"/>
  <doubles>
1 -0
3 4
</doubles>
  <singles>
0.5
</singles>
  <indices>
4000000000
</indices>
  <bytes>
0 255
</bytes>
</value>
