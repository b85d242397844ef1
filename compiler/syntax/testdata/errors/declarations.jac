import from a { b }#* E0030 no ';' *#;
#* E0005 import from module *#from a import b;
import from a#* E0001 import from module *#;
import #* E0003 name of a module *#{ b } from "a";
#* E0005 'glob' *#x = 1;
#* E0005 with entry *#print(x);
#* E0005 did you mean 'walker' *#wakler W {}
#* E0005 def:pub *#pub def f {}
#* E0005 documents nothing *#"doc" import a;

def f(a: int, #* E0013 'by' is a keyword *#by: int) {}
def #* E0003 a name *#(a: int) {}
def f #* E0001 declared with 'can' *#with entry {}
test #* E0001 is a string *#adds {}
impl f#* E0047 the body *#;
sem f = #* E0001 f-string *#"a" f"{b}";
with #* E0001 'entry' *#enter {}
@decorator #* E0005 after the decorator *#glob a;
async #* E0033 after 'async' *#enum E {}

walker W {
    has a#* E0001 field's type *#;
    has b: int#* E0002 missing ';' *#
    has c: int = #* E0080 default *#1 { getter; }
    has d: int #* E0081 needs a getter *#{}
    has e: int { #* E0001 'getter' *#get; }
    can speak #* E0034 declared with 'def' *#{}
    can greet with Person #* E0001 'entry' or 'exit' *#{}
    #* E0046 a member *#return 1;
}

enum E {
    A#* E0002 separated by commas *#;
    #* E0003 with entry *#def f {}
}

cl {
    #* E0005 section *#to sv:
}

class Python#* E0002 between '{' and '}' *#:
    def f(self):
        pass
