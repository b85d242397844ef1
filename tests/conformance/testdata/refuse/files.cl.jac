import os;

def here -> str {
    return os.getcwd();  # error E5090
}
