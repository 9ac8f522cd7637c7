<?xml version="1.0" encoding="UTF-8"?>
<value>
  <arcball>
    <view centre="0 0 0" up="0 1 0" zoom="1" near="0.008" far="Infinity" size="800 600">
      <pose rotation="-0.014423166471539656 -0.05769266588615857 -3.47559807172321e-18 0.9982301981867121" translation="-0.9214489808233574 0.23036224520583956 7.943416457150117"/>
      <projection kind="perspective" fieldOfView="0.8726646259971648"/>
    </view>
    <saved centre="0 0 0" up="0 1 0" zoom="1" near="0.008" far="Infinity" size="800 600">
      <pose rotation="0 0 0 1" translation="0 0 8"/>
      <projection kind="perspective" fieldOfView="0.8726646259971648"/>
    </saved>
    <options enabled="true" tapTime="250" doubleTapTime="300" tapDistance="24" restartDistance="32" minFingerGap="12" scaleFactor="1.1" cursorZoom="false" minDistance="0" maxDistance="Infinity" minZoom="0" maxZoom="Infinity" enableRotate="true" enablePan="true" enableZoom="true" enableFocus="true" radiusFactor="0.67" rotateSpeed="1" minFieldOfView="0.08726646259971647" maxFieldOfView="1.5707963267948966" enableAnimations="true" dampingFactor="25" maxAngularSpeed="20" maxReleaseDelay="120" focusAnimationTime="500" adjustNearFar="false" enableGrid="false" gizmo="visible">
      <bindings>
        <item button="left" action="rotate"/>
        <item button="left" modifier="ctrl" action="pan"/>
        <item button="right" action="pan"/>
        <item button="middle" action="zoom"/>
        <item button="middle" modifier="shift" action="fieldOfView"/>
        <item button="wheel" action="zoom"/>
        <item button="wheel" modifier="shift" action="fieldOfView"/>
      </bindings>
    </options>
    <hand grip="left" rest="0 0" key="" pixelRatio="1">
      <contacts>
        <item id="0" position="330 282.5"/>
      </contacts>
      <action>
        <item>rotate</item>
      </action>
      <press/>
      <tap/>
    </hand>
    <motion kind="drag" press="300 275">
      <from centre="0 0 0" up="0 1 0" zoom="1" near="0.008" far="Infinity" size="800 600">
        <pose rotation="0 0 0 1" translation="0 0 8"/>
        <projection kind="perspective" fieldOfView="0.8726646259971648"/>
      </from>
      <samples>
        <item time="0" point="-0.35271343445221104 0.08817835861305279 0.931567394357077" angle="0" speed="0"/>
        <item time="16" point="-0.2429197342233792 0.0607299335558448 0.9681435213309779" angle="0.11900669200937039" speed="7.43791825058565"/>
      </samples>
    </motion>
    <slab near="0.008" far="Infinity" distance="8"/>
  </arcball>
  <orbit>
    <view centre="0 0 0" up="0 1 0" zoom="1" near="0.008" far="Infinity" size="800 600">
      <pose rotation="0 0 0 1" translation="0 0 8"/>
      <projection kind="perspective" fieldOfView="0.8726646259971648"/>
    </view>
    <saved centre="0 0 0" up="0 1 0" zoom="1" near="0.008" far="Infinity" size="800 600">
      <pose rotation="0 0 0 1" translation="0 0 8"/>
      <projection kind="perspective" fieldOfView="0.8726646259971648"/>
    </saved>
    <options enabled="true" tapTime="250" doubleTapTime="300" tapDistance="24" restartDistance="32" minFingerGap="12" scaleFactor="1.1" cursorZoom="false" minDistance="0" maxDistance="Infinity" minZoom="0" maxZoom="Infinity" enableRotate="true" enablePan="true" enableZoom="true" enableFocus="true" rotateSpeed="1" minPolarAngle="0" maxPolarAngle="3.141592653589793" minAzimuth="-Infinity" maxAzimuth="Infinity" dampingTime="60" enableKeys="true" keyStep="20">
      <bindings>
        <item button="left" action="rotate"/>
        <item button="left" modifier="ctrl" action="pan"/>
        <item button="left" modifier="shift" action="pan"/>
        <item button="right" action="pan"/>
        <item button="middle" action="zoom"/>
        <item button="wheel" action="zoom"/>
      </bindings>
    </options>
    <hand grip="left" rest="0 0" key="" pixelRatio="1">
      <contacts>
        <item id="0" position="330 282.5"/>
      </contacts>
      <action>
        <item>rotate</item>
      </action>
      <press/>
      <tap/>
    </hand>
    <glide>
      <item time="16" until="616">
        <lag azimuth="-0.3141592653589793" polar="-0.07853981633974483" centre="0 0 0" distance="-8.881784197001252e-16" extent="0"/>
      </item>
    </glide>
  </orbit>
  <manipulator fieldOfView="0.8726646259971648" orthographicSlope="0.41421356237309503">
    <view centre="0 0 0" up="0 1 0" zoom="1" near="0.008" far="Infinity" size="800 600">
      <pose rotation="-0.03139818691617855 -0.09419456074853567 1.0827012951691759e-18 0.9950585603791202" translation="-1.4996656642237038 0.4998885547412345 7.842264617340274"/>
      <projection kind="perspective" fieldOfView="0.8726646259971648"/>
    </view>
    <saved centre="0 0 0" up="0 1 0" zoom="1" near="0.008" far="Infinity" size="800 600">
      <pose rotation="0 0 0 1" translation="0 0 8"/>
      <projection kind="perspective" fieldOfView="0.8726646259971648"/>
    </saved>
    <options enabled="true" tapTime="250" doubleTapTime="300" tapDistance="24" restartDistance="32" minFingerGap="12" sceneCentre="0 0 0" sceneRadius="1" rotationSensitivity="1" translationSensitivity="1" zoomSensitivity="1" wheelSensitivity="1" flySpeed="0.01" rotatesAroundUp="false" zoomsOnCentre="false" minZoomDepth="0.2" minZoomDistance="0.02" enableSpin="true" spinningSensitivity="0.3" maxReleaseDelay="120">
      <bindings>
        <item button="left" action="rotate"/>
        <item button="left" modifier="r" action="screenRotate"/>
        <item button="middle" action="zoom"/>
        <item button="wheel" action="zoom"/>
        <item button="right" action="translate"/>
      </bindings>
      <constraint>
        <filters/>
      </constraint>
    </options>
    <hand grip="left" rest="0 0" key="" pixelRatio="1">
      <contacts>
        <item id="0" position="330 282.5"/>
      </contacts>
      <action>
        <item>rotate</item>
      </action>
      <press/>
      <tap/>
    </hand>
    <drag>
      <item press="300 275" pointer="330 282.5" time="16" flown="0" axis="none" isInverted="false">
        <fling>
          <item rotation="-0.03139818691617855 -0.09419456074853567 1.0827012951691759e-18 0.9950585603791202" interval="16" time="16"/>
        </fling>
      </item>
    </drag>
    <spin/>
  </manipulator>
  <frame>
    <pose rotation="0 0 0 1" translation="0 0 0"/>
    <parentToWorld rotation="0 0 0 1" translation="0 0 0"/>
  </frame>
  <frameHierarchy>
    <links>
      <item name="body" parent="world">
        <pose kind="moving">
          <trajectory interpolation="linear">
            <samples>
              <item time="1">
                <pose rotation="0 0 0 1" translation="0 0 0"/>
              </item>
            </samples>
          </trajectory>
        </pose>
      </item>
      <item name="arm" parent="body">
        <pose kind="fixed">
          <pose rotation="0 0 0 1" translation="0 0 0"/>
        </pose>
        <constraint>
          <filters>
            <item kind="custom" name="short steps"/>
            <item kind="axisPlane">
              <axes kind="camera" rotation="0 0 0 1"/>
              <translation kind="free"/>
              <rotation kind="axis" direction="1 0 0"/>
            </item>
            <item kind="axisPlane">
              <axes kind="world"/>
              <translation kind="free"/>
              <rotation kind="forbidden"/>
            </item>
            <item kind="axisPlane">
              <axes kind="local"/>
              <translation kind="plane" direction="0 0 1"/>
              <rotation kind="free"/>
            </item>
          </filters>
        </constraint>
      </item>
    </links>
  </frameHierarchy>
  <path>
    <keyFrames>
      <item time="0">
        <pose rotation="0 0 0 1" translation="0 0 0"/>
      </item>
    </keyFrames>
  </path>
  <collision position="0 0 0" orientation="0 0 0 1" mode="basic" velocity="0 0 0" velocityMode="translate" standOff="0.01" bounceStandOff="0.00001" cubeInset="0.0001">
    <body kind="mesh">
      <triangles>
        <item a="0 0 0" b="1 0 0" c="0 1 0"/>
      </triangles>
    </body>
    <cube centre="0 0 0" size="0 0 0"/>
    <time/>
    <target>
      <parts>
        <item id="floor">
          <triangles>
            <item a="0 0 0" b="1 0 0" c="0 1 0"/>
          </triangles>
        </item>
      </parts>
    </target>
  </collision>
  <texture width="1" height="2" channels="3">
    <data>
1 2 3 4 5 6
</data>
  </texture>
</value>
