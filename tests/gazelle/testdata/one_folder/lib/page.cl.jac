import "../app/look.css";
