import from edition { seats }
