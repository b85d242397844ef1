import from python.runfiles { runfiles }

def load() {
    try {
        import orjson;
        import ujson;
    } except ImportError {
        import simplejson;
    }
}
