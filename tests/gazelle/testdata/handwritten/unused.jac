import fresh;
