def last_number():
    import package_1998

    return package_1998.NUMBER
