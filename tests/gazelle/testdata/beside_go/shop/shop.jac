cl import "./static/look.css";
