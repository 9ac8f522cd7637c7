<?xml version="1.0" encoding="UTF-8"?>
<value interpolation="attached">
  <mount rotation="0 0 0 1" translation="0.5 0 0"/>
  <body interpolation="linear" maxGap="2">
    <samples>
      <item time="1">
        <pose rotation="0 0 0 1" translation="1 2 3"/>
      </item>
    </samples>
  </body>
</value>
