<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Rivers</title></titleInfo></mods>
