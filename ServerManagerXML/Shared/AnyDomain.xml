<Include name="SliceOrVolume"/>
<Entry value="2" text="Surface"/>
<Entry value="3" text="Three Slices"/>
