import importlib;
import importlib.metadata;
import multiprocessing;
import os;
import subprocess;
import sys;
import from child { last_number }

test "the first folder that has a module gives it" {
    assert importlib.import_module("package_1999").NUMBER == 1999;
    assert importlib.import_module("twice").NUMBER == 7;
}

test "a namespace package spans wheels" {
    importlib.import_module("shared_space.part_7");
    importlib.import_module("shared_space.part_1999");
    assert len(sys.modules["shared_space"].__path__) == 2;
}

test "a wheel's metadata and sitecustomize are found" {
    assert importlib.metadata.version("wheel_1999") == "1.0";
    assert sys.modules["sitecustomize"].CUSTOMIZED;
}

test "an import searches only the folders that can satisfy it" {
    script = "import json, package_3, sys; print(sum('/wheel_' in folder for folder in sys.path_importer_cache))";
    assert int(subprocess.check_output([sys.executable, "-c", script])) <= 2;
}

test "a spawned process finds the modules" {
    with multiprocessing.get_context("spawn").Pool(1) as pool {
        assert pool.apply(last_number) == 1998;
    }
}

test "the program's own folder is not on the path, and children start as usual" {
    assert sys.flags.safe_path;
    assert "PYTHONSAFEPATH" not in os.environ;
}
