PROBE_1 {
    global: plugin_*;
    local: *;
};
