import util.text;
