import requests;
