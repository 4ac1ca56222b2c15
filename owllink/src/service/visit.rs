//! A run of requests from one message to one knowledge base. It is cancelled as a whole.

use std::io::BufRead;
use std::sync::Arc;

use scops_documents::embedded::{Decoder, Element, Prefixes, XmlReader};
use scops_documents::{Declarations, LoadOptions, Source};
use scops_reasoner::{KnowledgeBase, Monitor};

use super::hosted::Hosted;
use super::{Caller, Reply, Service, configuration, questions, warnings};
use crate::protocol::{self, Body, Member, Refusal, Request, Response};

pub(super) struct Visit {
    decoder: Decoder,
    hosted: Arc<Hosted>,
    monitor: Arc<Monitor>,
}

impl Visit {
    pub fn new(hosted: Arc<Hosted>, monitor: Monitor) -> Self {
        let monitor = Arc::new(monitor);
        hosted.admit(&monitor);
        Self { decoder: Decoder::new(hosted.prefixes.clone()), hosted, monitor }
    }

    pub fn is_to(&self, hosted: &Arc<Hosted>) -> bool {
        Arc::ptr_eq(&self.hosted, hosted)
    }

    /// The prefixes to write responses with, if they are to be abbreviated.
    pub fn abbreviations(&self) -> Option<&Prefixes> {
        self.hosted.abbreviates().then_some(&self.hosted.prefixes)
    }

    /// Tells or retracts the children of the open element: all of them, or on an error none.
    pub fn change(
        &mut self,
        xml: &mut XmlReader<impl BufRead>,
        retract: bool,
        caller: &Caller,
    ) -> Reply {
        self.hosted.work(&self.monitor, |base, monitor| {
            monitor.begin("reading axioms", 0);
            self.decoder.monitor = monitor.clone();
            self.hosted.set_worked_out(false);
            let mut change = base.change();
            caller.holding(monitor, || {
                while let Some(element) = xml.child()? {
                    let axiom = unless_stopped(self.decoder.axiom(element), monitor)?;
                    if retract {
                        change.retract(&axiom);
                    } else {
                        change.tell(&axiom)?;
                    }
                    monitor.advance(1)?;
                }
                Ok::<_, Refusal>(())
            })?;
            Ok(Response { body: Body::Ok, warning: warnings::summary(&change.commit()?) })
        })
    }

    /// Reads any request but a change.
    pub fn read(&mut self, element: Element<'_>) -> Result<Request, Refusal> {
        self.decoder.monitor = Monitor::clone(&self.monitor);
        unless_stopped(protocol::read_request(element, &mut self.decoder), &self.monitor)
    }

    pub fn run(&self, request: Request, service: &Service, caller: &Caller) -> Reply {
        let hosted = &self.hosted;
        let body = match request {
            // These never wait for the knowledge base.
            Request::Release => {
                service.registry.release(hosted);
                Body::Ok
            }
            Request::Cancel => {
                hosted.cancel();
                Body::Ok
            }
            Request::GetProgress => Body::Progress(hosted.progress()),
            Request::GetPrefixes => Body::Prefixes(hosted.prefixes.clone()),
            Request::GetSettings => {
                Body::Settings(configuration::settable(&hosted.settings(), hosted.abbreviates()))
            }

            Request::Set { key, values } => {
                configuration::set(hosted, &self.monitor, &key, &values)?;
                Body::Ok
            }
            Request::GetAll(kind, form) => {
                let entities = self.look(|base| base.mentioned(kind))?.into_iter();
                Body::Set(form, vec![entities.map(|iri| Member::Entity(kind, iri)).collect()])
            }
            Request::GetLanguage => Body::Text(self.look(KnowledgeBase::language)?),
            Request::IsConsistentlyDeclared => {
                let undeclared = self.look(KnowledgeBase::undeclared)?;
                let remarks = undeclared.iter().map(|(_, iri)| format!("{iri} is not declared"));
                let body = Body::Boolean(undeclared.is_empty());
                return Ok(Response { body, warning: warnings::shortened(remarks) });
            }
            Request::Load { ontologies, mappings: iri_mappings, imports } => {
                service.check_room()?;
                let sources: Vec<_> = ontologies.into_iter().map(Source::Iri).collect();
                let options =
                    LoadOptions { iri_mappings, follow_imports: imports, ..service.load_options() };
                return self.load(&sources, &options, caller);
            }
            Request::Ask(question) => {
                let reply = hosted.work(&self.monitor, |base, monitor| {
                    caller.delegating(|| questions::answer(base, monitor, question))
                });
                hosted.set_worked_out(reply.is_ok());
                return reply;
            }
        };
        Ok(body.into())
    }

    fn look<T>(&self, read: impl FnOnce(&KnowledgeBase) -> T) -> Result<T, Refusal> {
        self.hosted.work(&self.monitor, |base, _| Ok(read(base)))
    }

    fn load(&self, sources: &[Source], options: &LoadOptions, caller: &Caller) -> Reply {
        self.hosted.work(&self.monitor, |base, monitor| {
            let known = Declarations::of(base);
            let mut change = base.change();
            let load = || known.tell(sources, options, monitor, &mut change);
            let mut loaded = caller.delegating(load)?;
            let remarks = loaded.commit(change)?;
            self.hosted.set_worked_out(false);
            self.hosted.add_remarks(&loaded.warnings);
            loaded.warnings.extend(remarks.iter().map(ToString::to_string));
            Ok(Response { body: Body::Ok, warning: warnings::shortened(loaded.warnings.iter()) })
        })
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        self.hosted.note_use();
    }
}

/// A decoder that was stopped takes that for a fault in the message.
fn unless_stopped<T>(read: Result<T, impl Into<Refusal>>, monitor: &Monitor) -> Result<T, Refusal> {
    read.map_err(|fault| monitor.check().map_or_else(Refusal::from, |()| fault.into()))
}
