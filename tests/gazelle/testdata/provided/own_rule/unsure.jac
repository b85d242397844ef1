import rivers;
