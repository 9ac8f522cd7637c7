<?xml version="1.0" encoding="UTF-8"?>
<value mat2="1 2 3 4" own="[&quot;a&quot;]">
  <spherical radius="1" polar="2" azimuth="3" up="z"/>
  <rigid2 angle="1" translation="2 3"/>
  <affine2 linear="1 2 3 4" translation="5 6"/>
  <dualQuat real="0.5 -0.5 0.5 0.5" dual="1 1 0 0"/>
  <track path="weights" interpolation="cubic">
    <keys>
      <item time="1">
        <value>2</value>
        <inTangent>3</inTangent>
        <outTangent>4</outTangent>
      </item>
    </keys>
  </track>
  <orientedBox centre="1 2 3" halfSize="4 5 6" rotation="0.5 -0.5 0.5 0.5"/>
  <hit distance="1" point="2 3 4" normal="0 1 0" side="back" barycentric="0.5 0.5 0"/>
  <uncertainPose>
    <value rotation="0.5 -0.5 0.5 0.5" translation="1 2 3"/>
    <covariance>
      <item>0.25 0 0 0 0 0</item>
      <item>0 0.25 0 0 0 0</item>
      <item>0 0 0.25 0 0 0</item>
      <item>0 0 0 4 0 0</item>
      <item>0 0 0 0 4 0</item>
      <item>0 0 0 0 0 4</item>
    </covariance>
  </uncertainPose>
  <uncertainPoint value="1 2 3">
    <covariance>
      <item>16 0 0</item>
      <item>0 16 0</item>
      <item>0 0 16</item>
    </covariance>
  </uncertainPoint>
  <uncertainPixel value="1 2">
    <covariance>
      <item>4 1</item>
      <item>1 3</item>
    </covariance>
  </uncertainPixel>
</value>
