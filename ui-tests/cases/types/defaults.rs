#[pleach::grammar]
mod grammar {
    #[rule("fast")]
    struct Mode;

    #[rule("run" mode?)]
    struct Run {
        #[default]
        mode: Mode,
    }

    #[rule("listen" port?)]
    struct Listen {
        #[default("80")]
        port: u16,
    }
}

fn main() {}
