<?xml version="1.0" encoding="UTF-8"?>
<value name="r">
  <links>
    <item>base</item>
    <item>a</item>
    <item>b</item>
    <item>tip</item>
    <item>p</item>
    <item>f</item>
    <item>r</item>
  </links>
  <joints>
    <item kind="continuous" name="a" parent="base" child="a" axis="0 0 1">
      <origin rotation="0 0 0 1" translation="1 0 0"/>
      <limits lower="-1" upper="1" velocity="1" effort="1"/>
    </item>
    <item kind="prismatic" name="b" parent="a" child="b" axis="0 0 1">
      <origin rotation="0 0 0 1" translation="1 0 0"/>
      <limits lower="-1" upper="1" velocity="1" effort="1"/>
      <mimic joint="a" multiplier="2" offset="1"/>
    </item>
    <item kind="fixed" name="tip" parent="b" child="tip">
      <origin rotation="0 0 0 1" translation="1 0 0"/>
    </item>
    <item kind="planar" name="p" parent="base" child="p" axis="0 0 1">
      <origin rotation="0 0 0 1" translation="1 0 0"/>
    </item>
    <item kind="floating" name="f" parent="p" child="f">
      <origin rotation="0 0 0 1" translation="1 0 0"/>
    </item>
    <item kind="revolute" name="r" parent="f" child="r" axis="0 0 1">
      <origin rotation="0 0 0 1" translation="1 0 0"/>
      <limits velocity="1" effort="1"/>
    </item>
  </joints>
</value>
