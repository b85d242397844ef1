import os.path, ujson, requests.adapters, yaml.constructor, acme.billing, rooted;
import from google.cloud { storage }
import from py { geo }
import from jaclang.lib { Node }
