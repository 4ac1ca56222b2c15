//! The settings of a knowledge base. One table drives parsing, listing and help.

use std::time::Duration;

use crate::{Error, vocabulary};

/// What a setting accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Accepts {
    /// One of these words.
    OneOf(&'static [&'static str]),
    /// `true` or `false`.
    Boolean,
    /// An absolute IRI.
    Iri,
    /// A number of seconds, zero or more.
    Seconds,
    /// A whole number, zero or more.
    Count,
}

/// One row of [`Settings::TABLE`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Setting {
    /// The name used in `--set` and in OWLlink's `Set`.
    pub key: &'static str,
    /// The values it takes.
    pub accepts: Accepts,
    /// Its value until it is set.
    pub default: &'static str,
    /// What it does, in one line.
    pub help: &'static str,
}

/// A value for every key of [`Settings::TABLE`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    values: Vec<String>,
}

/// Which axioms without a weight may fail, at a price of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tolerate {
    Weighted,
    Assertions,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Semantics {
    Preferential,
    Classical,
    QuasiClassical,
    Circumscription,
    Coherent,
}

impl Semantics {
    /// Whether an axiom with a weight may fail.
    pub fn reads_weights(self) -> bool {
        matches!(self, Self::Preferential | Self::Coherent)
    }

    /// Whether an axiom that holds means what it does in OWL, and any of its models will do.
    pub fn is_plain(self) -> bool {
        self.reads_weights() || self == Self::Classical
    }
}

impl Settings {
    /// Every setting there is.
    pub const TABLE: &[Setting] = &[
        Setting {
            key: "semantics",
            accepts: Accepts::OneOf(&[
                "preferential",
                "classical",
                "quasi-classical",
                "circumscription",
                "coherent",
            ]),
            default: "preferential",
            help: "What an answer means; only preferential and coherent read weights",
        },
        Setting {
            key: "tolerate",
            accepts: Accepts::OneOf(&["weighted", "assertions", "all"]),
            default: "weighted",
            help: "Unweighted axioms that weigh 1: none, the assertions, or also the per-element axioms",
        },
        Setting {
            key: "weightProperty",
            accepts: Accepts::Iri,
            default: vocabulary::WEIGHT,
            help: "The annotation property that weights are read from",
        },
        Setting {
            key: "weightScale",
            accepts: Accepts::OneOf(&["linear", "log-odds"]),
            default: "linear",
            help: "A confidence is the weight itself, or a probability p that weighs ln(p / (1 - p))",
        },
        Setting {
            key: "uniqueNameAssumption",
            accepts: Accepts::Boolean,
            default: "false",
            help: "Distinct names denote distinct elements",
        },
        Setting {
            key: "absorption",
            accepts: Accepts::Boolean,
            default: "true",
            help: "Apply a class axiom only where its left side can hold; never changes an answer",
        },
        Setting {
            key: "lazyUnfolding",
            accepts: Accepts::Boolean,
            default: "true",
            help: "Unfold a class only where it has become true; never changes an answer",
        },
        Setting {
            key: "unsupported",
            accepts: Accepts::OneOf(&["warn", "refuse"]),
            default: "warn",
            help: "Leave out an axiom that cannot be handled and warn, or refuse to answer",
        },
        Setting {
            key: "maxCardinality",
            accepts: Accepts::Count,
            default: "10000",
            help: "The most unnamed neighbours that one cardinality may call for",
        },
        Setting {
            key: "threads",
            accepts: Accepts::Count,
            default: "0",
            help: "Threads for work that falls into independent parts; 0 is one for each core",
        },
        Setting {
            key: "timeoutSeconds",
            accepts: Accepts::Seconds,
            default: "0",
            help: "Time allowed for one request or command; 0 is no limit",
        },
    ];

    /// The value of `key`, or `None` if there is no such setting.
    pub fn get(&self, key: &str) -> Option<&str> {
        Self::position(key).map(|at| self.values[at].as_str())
    }

    /// Sets `key`. An unknown key or a bad value is an error that lists the choices.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        let Some(at) = Self::position(key) else {
            let keys: Vec<_> = Self::TABLE.iter().map(|setting| setting.key).collect();
            let keys = keys.join(", ");
            return Err(Error::Setting(format!(
                "unknown setting '{key}'; the settings are {keys}"
            )));
        };
        let accepts = Self::TABLE[at].accepts;
        self.values[at] = accepts.read(value.trim()).map(str::to_owned).ok_or_else(|| {
            Error::Setting(format!("{key} cannot be '{value}'; it takes {}", accepts.describe()))
        })?;
        Ok(())
    }

    /// The time allowed for one request or command, if there is a limit.
    pub fn timeout(&self) -> Option<Duration> {
        seconds(self.value("timeoutSeconds")).filter(|limit| !limit.is_zero())
    }

    pub(crate) fn threads(&self) -> usize {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        self.value("threads")
            .parse()
            .ok()
            .filter(|&threads| threads > 0)
            .map_or(cores, |threads: usize| threads.min(8 * cores))
    }

    pub(crate) fn max_cardinality(&self) -> u32 {
        self.value("maxCardinality").parse().unwrap_or(u32::MAX)
    }

    pub(crate) fn semantics(&self) -> Semantics {
        match self.value("semantics") {
            "classical" => Semantics::Classical,
            "quasi-classical" => Semantics::QuasiClassical,
            "circumscription" => Semantics::Circumscription,
            "coherent" => Semantics::Coherent,
            _ => Semantics::Preferential,
        }
    }

    /// The same settings with `tolerate=weighted`, unless that changes nothing.
    pub(crate) fn without_tolerance(&self) -> Option<Self> {
        let tolerates =
            self.semantics() == Semantics::Preferential && self.tolerate() != Tolerate::Weighted;
        let mut strict = tolerates.then(|| self.clone())?;
        strict.set("tolerate", "weighted").expect("it is the default");
        Some(strict)
    }

    pub(crate) fn tolerate(&self) -> Tolerate {
        match self.value("tolerate") {
            "assertions" => Tolerate::Assertions,
            "all" => Tolerate::All,
            _ => Tolerate::Weighted,
        }
    }

    pub(crate) fn weight_property(&self) -> &str {
        self.value("weightProperty")
    }

    pub(crate) fn is_log_odds(&self) -> bool {
        self.value("weightScale") == "log-odds"
    }

    pub(crate) fn unique_names(&self) -> bool {
        self.value("uniqueNameAssumption") == "true"
    }

    pub(crate) fn absorption(&self) -> bool {
        self.value("absorption") == "true"
    }

    pub(crate) fn lazy_unfolding(&self) -> bool {
        self.value("lazyUnfolding") == "true"
    }

    pub(crate) fn refuses_unsupported(&self) -> bool {
        self.value("unsupported") == "refuse"
    }

    fn value(&self, key: &str) -> &str {
        self.get(key).expect("the key is in the table")
    }

    fn position(key: &str) -> Option<usize> {
        Self::TABLE.iter().position(|setting| setting.key == key)
    }
}

impl Default for Settings {
    fn default() -> Self {
        let values = Self::TABLE.iter().map(|setting| setting.default.to_owned()).collect();
        Self { values }
    }
}

impl Accepts {
    /// The accepted values, in words.
    pub fn describe(self) -> String {
        match self {
            Self::OneOf(words) => words.join(", "),
            Self::Boolean => "true, false".into(),
            Self::Iri => "a full IRI".into(),
            Self::Seconds => "a number of seconds".into(),
            Self::Count => "a whole number".into(),
        }
    }

    fn read(self, value: &str) -> Option<&str> {
        match self {
            Self::OneOf(words) => words.contains(&value).then_some(value),
            Self::Boolean => match value {
                "true" | "1" => Some("true"),
                "false" | "0" => Some("false"),
                _ => None,
            },
            Self::Iri => {
                let bare = value.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
                let iri = bare.unwrap_or(value);
                (iri.contains(':') && !iri.contains(char::is_whitespace)).then_some(iri)
            }
            Self::Seconds => seconds(value).map(|_| value),
            Self::Count => value.parse::<u32>().ok().map(|_| value),
        }
    }
}

fn seconds(text: &str) -> Option<Duration> {
    Duration::try_from_secs_f64(text.parse().ok()?).ok()
}
