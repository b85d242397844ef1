import tasks;
sv import from store { save }
