import from fast { thrice }
