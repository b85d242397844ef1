import lib.deep.one, sums, made, requests;
