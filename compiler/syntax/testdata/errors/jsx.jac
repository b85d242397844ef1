def f {
    a = <div>
        #* E0104 </p> *#<p>It's open
    </div>;
    b = <a href=#* E0106 attribute's value *#link/>;
    c = <a #* E0106 end of the tag *#"x"/>;
    d = <p>{#* E0004 comment starts with *#/* note */}</p>;
    e = <ul>
        {for x in y {
            #* E2023 already holds statements *#{if x { <li/> }}
        }}
    </ul>;
    f = <ul>{if x { #* E2028 <>{value}</> *#{x} }}</ul>;
    g = <>text#* E0112 '</>' *#</p>;
    return #* E0104 never closed *#<div>text;
}
