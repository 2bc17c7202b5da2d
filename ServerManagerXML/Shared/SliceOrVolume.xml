<Entry value="0" text="Slice"/>
<Entry value="1" text="Volume"/>
