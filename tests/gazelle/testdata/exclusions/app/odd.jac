import ignored.lib;
