import callback;
