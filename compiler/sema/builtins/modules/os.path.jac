"""File names."""

def join(path: str, /, *paths: str) -> str;
def split(path: str) -> tuple[str, str];
def splitext(path: str) -> tuple[str, str];
def basename(path: str) -> str;
def dirname(path: str) -> str;
def normpath(path: str) -> str;
def isabs(path: str) -> bool;

def abspath(path: str) -> str;
def exists(path: str) -> bool;
def isfile(path: str) -> bool;
def isdir(path: str) -> bool;
def getsize(path: str) -> int;
