import app.main;
