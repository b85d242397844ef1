import lib.ready, lib.pending, scripts.tool;
