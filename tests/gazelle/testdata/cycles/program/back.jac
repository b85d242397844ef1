import start;
