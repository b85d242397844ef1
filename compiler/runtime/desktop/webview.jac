"""A window that shows a page, with WebKitGTK."""

import from loading { Failure, RTLD_LAZY, addresses }

import from c {
    obj Gtk {
        has set_name: Callable[[str], None] = 0,
            init_check: Callable[[int, int], i32] = 0,
            main: Callable[[], None] = 0,
            main_quit: Callable[[], None] = 0,
            builder_new: Callable[[str, int], int] = 0,
            builder_object: Callable[[int, str], int] = 0,
            show: Callable[[int], None] = 0,
            focus: Callable[[int], None] = 0,
            destroy: Callable[[int], None] = 0,
            run_dialog: Callable[[int], i32] = 0,
            flush: Callable[[], None] = 0,
            escape: Callable[[str, int], str] = 0,
            connect: Callable[[int, str, Callable[[], None], int, int, i32], u64] = 0,
            connect_policy: Callable[[int, str, Callable[[int, int, i32], i32], int, int, i32], u64] = 0,
            on_signal: Callable[[i32, Callable[[], i32], int], u32] = 0,
            load: Callable[[int, str], None] = 0,
            action_of: Callable[[int], int] = 0,
            cause_of: Callable[[int], i32] = 0,
            request_of: Callable[[int], int] = 0,
            url_of: Callable[[int], str] = 0,
            ignore: Callable[[int], None] = 0,
            open_elsewhere: Callable[[str, int, int], i32] = 0,
            view_type: Callable[[], u64] = 0,
            context_type: Callable[[], u64] = 0,
            storage_type: Callable[[], u64] = 0;
    }

    def memcpy(target: c_void, source: list[int], size: u64);
}

# In the order of Gtk's fields.
glob FUNCTIONS: list[str] = [
    "g_set_prgname",
    "gtk_init_check",
    "gtk_main",
    "gtk_main_quit",
    "gtk_builder_new_from_string",
    "gtk_builder_get_object",
    "gtk_widget_show_all",
    "gtk_widget_grab_focus",
    "gtk_widget_destroy",
    "gtk_dialog_run",
    "gdk_flush",
    "g_markup_escape_text",
    "g_signal_connect_data",
    "g_signal_connect_data",
    "g_unix_signal_add",
    "webkit_web_view_load_uri",
    "webkit_navigation_policy_decision_get_navigation_action",
    "webkit_navigation_action_get_navigation_type",
    "webkit_navigation_action_get_request",
    "webkit_uri_request_get_uri",
    "webkit_policy_decision_ignore",
    "g_app_info_launch_default_for_uri",
    "webkit_web_view_get_type",
    "webkit_web_context_get_type",
    "webkit_website_data_manager_get_type"
];

# Both are for GTK 3, and differ only in their HTTP library.
glob LIBRARIES: list[str] = ["libwebkit2gtk-4.1.so.0", "libwebkit2gtk-4.0.so.37"];

glob SIGHUP: i32 = 1,
     SIGINT: i32 = 2,
     SIGTERM: i32 = 15,
     NAVIGATION: i32 = 0,
     NEW_WINDOW: i32 = 1,
     LINK_CLICKED: i32 = 0,
     WHOLE_TEXT: int = -1;

"""What a window shows, and the folders in which its page keeps things."""
obj Window {
    has url: str,
        title: str,
        width: int,
        height: int,
        storage: str,
        cache: str;
}

obj Desktop {
    has gtk: Gtk,
        handlers: list[any] = [];  # C does not keep a closure alive

    """Returns once the user has closed the window, or a signal has asked for that."""
    def show(window: Window) {
        gtk = self.gtk;
        # A builder finds only the types that are registered.
        gtk.view_type();
        gtk.context_type();
        gtk.storage_type();
        parts = gtk.builder_new(self.describe(window), WHOLE_TEXT);
        frame = gtk.builder_object(parts, "frame");
        view = gtk.builder_object(parts, "view");

        def close -> i32 {
            gtk.destroy(frame);
            return 0;
        }

        def decide(view: int, decision: int, kind: i32) -> i32 {
            return i32(self.divert(view, decision, kind, window.url));
        }

        self.handlers = [close, decide];
        gtk.connect_policy(view, "decide-policy", decide, 0, 0, 0);
        gtk.connect(frame, "destroy", gtk.main_quit, 0, 0, 0);
        for signal in [SIGHUP, SIGINT, SIGTERM] {
            gtk.on_signal(signal, close, 0);
        }
        gtk.load(view, window.url);
        gtk.show(frame);
        gtk.focus(view);
        gtk.main();
        gtk.flush();
    }

    """The window has no way back, so a link to another site goes to the browser. Tells whether it decided."""
    def divert(view: int, decision: int, kind: i32, origin: str) -> bool {
        gtk = self.gtk;
        if kind != NAVIGATION and kind != NEW_WINDOW {
            return False;
        }
        action = gtk.action_of(decision);
        url = gtk.url_of(gtk.request_of(action));
        if gtk.cause_of(action) != LINK_CLICKED or url.partition(":")[0] not in ["http", "https", "mailto"] {
            return False;
        }
        is_own = url.startswith(f"{origin}/");
        if is_own and kind == NAVIGATION {
            return False;
        }
        gtk.ignore(decision);
        if is_own {
            gtk.load(view, url);
        } else {
            gtk.open_elsewhere(url, 0, 0);
        }
        return True;
    }

    """Returns once the user has dismissed the message."""
    def alert(title: str, message: str) {
        parts = self.gtk.builder_new(f"""
            <interface>
              <object class="GtkMessageDialog" id="dialog">
                {self.property("title", title)}
                {self.property("text", message)}
                <property name="message-type">error</property>
                <property name="buttons">close</property>
              </object>
            </interface>""", WHOLE_TEXT);
        self.gtk.run_dialog(self.gtk.builder_object(parts, "dialog"));
    }

    # The C functions that would make these objects are variadic, which Jac cannot declare.
    def describe(window: Window) -> str {
        return f"""
            <interface>
              <object class="WebKitWebsiteDataManager" id="storage">
                {self.property("base-data-directory", window.storage)}
                {self.property("base-cache-directory", window.cache)}
              </object>
              <object class="WebKitWebContext" id="context">
                <property name="website-data-manager">storage</property>
              </object>
              <object class="GtkWindow" id="frame">
                {self.property("title", window.title)}
                <property name="default-width">{window.width}</property>
                <property name="default-height">{window.height}</property>
                <child>
                  <object class="WebKitWebView" id="view">
                    <property name="web-context">context</property>
                  </object>
                </child>
              </object>
            </interface>""";
    }

    def property(name: str, value: str) -> str {
        return f'<property name="{name}">{self.gtk.escape(value, WHOLE_TEXT)}</property>';
    }
}

"""A task bar finds the program's icon by `name`."""
def open_desktop(name: str) -> Desktop {
    gtk = load_gtk();
    gtk.set_name(name);
    if not gtk.init_check(0, 0) {
        raise Failure("There is no display. Start the program in a desktop session, or set DISPLAY or WAYLAND_DISPLAY.");
    }
    return Desktop(gtk);
}

def load_gtk -> Gtk {
    reasons = "";
    for file in LIBRARIES {
        try {
            found = addresses(file, RTLD_LAZY, FUNCTIONS);
            gtk = Gtk();
            memcpy(gtk, found, u64(8 * len(found)));
            return gtk;
        } except Failure as failure {
            reasons += f"\n  {failure}";
        }
    }
    raise Failure(
        "WebKitGTK is missing. Install the package libwebkit2gtk-4.1-0 (Debian, Ubuntu), "
        + f"webkit2gtk4.1 (Fedora) or webkit2gtk-4.1 (Arch).{reasons}"
    );
}
