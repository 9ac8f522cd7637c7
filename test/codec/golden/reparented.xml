<?xml version="1.0" encoding="UTF-8"?>
<value>
  <links>
    <item name="table" parent="room">
      <pose kind="fixed">
        <pose rotation="0 0 0 1" translation="0 10 0"/>
      </pose>
    </item>
    <item name="hand" parent="room">
      <pose kind="fixed">
        <pose rotation="0 0 0 1" translation="0 20 0"/>
      </pose>
    </item>
    <item name="cup" parent="table">
      <pose kind="reparented">
        <trajectory interpolation="linear">
          <samples>
            <item time="5">
              <pose rotation="0 0 0 1" translation="5 0 0"/>
            </item>
            <item time="6">
              <pose rotation="0 0 0 1" translation="6 0 0"/>
            </item>
          </samples>
        </trajectory>
        <former>
          <item parent="table">
            <pose interpolation="linear">
              <samples>
                <item time="0">
                  <pose rotation="0 0 0 1" translation="0 0 0"/>
                </item>
                <item time="1">
                  <pose rotation="0 0 0 1" translation="1 0 0"/>
                </item>
                <item time="2">
                  <pose rotation="0 0 0 1" translation="2 0 0"/>
                </item>
              </samples>
            </pose>
          </item>
          <item parent="hand">
            <pose interpolation="linear">
              <samples>
                <item time="3">
                  <pose rotation="0 0 0 1" translation="3 0 0"/>
                </item>
                <item time="4">
                  <pose rotation="0 0 0 1" translation="4 0 0"/>
                </item>
              </samples>
            </pose>
          </item>
        </former>
      </pose>
    </item>
  </links>
</value>
