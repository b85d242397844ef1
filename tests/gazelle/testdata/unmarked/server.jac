import shared;
