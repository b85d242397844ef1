from python_native import mixed


def count():
    return mixed.count()
