def half( {
