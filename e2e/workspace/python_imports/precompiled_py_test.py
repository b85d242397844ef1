from python_imports.over_precompiled import total

assert total() == 3
