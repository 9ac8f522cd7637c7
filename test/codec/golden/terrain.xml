<?xml version="1.0" encoding="UTF-8"?>
<value size="2 2" origin="1 2" spacing="3 -4">
  <warp>
    <column>
      <item>1 2</item>
      <item>3</item>
    </column>
    <row>
      <item>4</item>
    </row>
  </warp>
  <heights>
5 0 6.5 7
</heights>
  <voids>
1
</voids>
</value>
