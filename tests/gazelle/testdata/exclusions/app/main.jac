import from .odd { x }
import ignored.lib;
import off.on.back;
