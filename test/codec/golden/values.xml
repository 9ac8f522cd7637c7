<?xml version="1.0" encoding="UTF-8"?>
<value>
  <mat4Parts translation="1 2 3" rotation="0.5 -0.5 0.5 0.5" scale="1 2 -3"/>
  <euler angles="0.1 0.2 0.3" order="zxz"/>
  <rigid rotation="0.5 -0.5 0.5 0.5" translation="1 2 3"/>
  <similarity rotation="0.5 -0.5 0.5 0.5" translation="1 2 3" scale="2"/>
  <rigidTwist angular="1 2 3" linear="4 5 6"/>
  <similarityTwist angular="1 2 3" linear="4 5 6" growth="7"/>
  <spline>
    <samples>
      <item time="1" rotation="0 0 0 1"/>
    </samples>
  </spline>
  <trajectory interpolation="linear" maxGap="2">
    <samples>
      <item time="1">
        <pose rotation="0.5 -0.5 0.5 0.5" translation="1 2 3"/>
      </item>
    </samples>
  </trajectory>
  <ray origin="1 2 3" direction="1 0 0"/>
  <segment start="1 2 3" end="4 5 6"/>
  <sphere centre="1 2 3" radius="4"/>
  <box min="1 2 3" max="4 5 6"/>
  <triangle a="1 2 3" b="4 5 6" c="7 8 9"/>
  <frustum>
    <left normal="0 0 1" constant="-0"/>
    <right normal="0 0 1" constant="-1"/>
    <bottom normal="0 0 1" constant="-2"/>
    <top normal="0 0 1" constant="-3"/>
    <near normal="0 0 1" constant="-4"/>
    <far normal="0 0 1" constant="-5"/>
  </frustum>
  <randomGenerator seed="7" offset="5"/>
  <clusterTree>
    <radii>1 100 Infinity</radii>
    <items>
      <item>0 0 0</item>
      <item>1 1 1</item>
    </items>
  </clusterTree>
</value>
