<Include name="SliceOrVolume"/>
<Entry value="2" text="Surface"/>
