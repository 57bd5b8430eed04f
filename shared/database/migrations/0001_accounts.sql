CREATE TABLE "backline"."api_keys" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"number" bigserial NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"prefix" text NOT NULL,
	"hash" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"revoked_at" timestamp (3) with time zone,
	CONSTRAINT "api_keys_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "backline"."businesses" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"number" bigserial NOT NULL,
	"name" text NOT NULL,
	"owner_id" uuid NOT NULL,
	"plan" text,
	"balance" integer DEFAULT 0 NOT NULL,
	"owed" integer DEFAULT 0 NOT NULL,
	"credit_line" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "businesses_number_unique" UNIQUE("number"),
	CONSTRAINT "businesses_in_credit" CHECK (balance >= 0)
);
--> statement-breakpoint
CREATE TABLE "backline"."identities" (
	"issuer" text NOT NULL,
	"subject" text NOT NULL,
	"user_id" uuid NOT NULL,
	CONSTRAINT "identities_issuer_subject_pk" PRIMARY KEY("issuer","subject"),
	CONSTRAINT "identities_user" UNIQUE("user_id","issuer")
);
--> statement-breakpoint
CREATE TABLE "backline"."members" (
	"business_id" uuid NOT NULL,
	"email" text NOT NULL,
	"number" bigserial NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "members_business_id_email_pk" PRIMARY KEY("business_id","email")
);
--> statement-breakpoint
CREATE TABLE "backline"."rate_windows" (
	"name" text PRIMARY KEY NOT NULL,
	"ends_at" timestamp (3) with time zone NOT NULL,
	"count" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "backline"."replies" (
	"caller" text NOT NULL,
	"key" text NOT NULL,
	"digest" text NOT NULL,
	"body" json,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "replies_caller_key_pk" PRIMARY KEY("caller","key")
);
--> statement-breakpoint
CREATE TABLE "backline"."users" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"number" bigserial NOT NULL,
	"email" text,
	"name" text NOT NULL,
	"role" text NOT NULL,
	"disabled" boolean DEFAULT false NOT NULL,
	"default_business_id" uuid,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "users_number_unique" UNIQUE("number"),
	CONSTRAINT "users_email_unique" UNIQUE("email")
);
--> statement-breakpoint
CREATE TABLE "backline"."ledger" (
	"number" bigserial PRIMARY KEY NOT NULL,
	"business_id" uuid NOT NULL,
	"kind" text NOT NULL,
	"credits" integer NOT NULL,
	"balance" integer NOT NULL,
	"owed" integer DEFAULT 0 NOT NULL,
	"reference" text,
	"note" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "backline"."plan_changes" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"number" bigserial NOT NULL,
	"business_id" uuid NOT NULL,
	"plan" text NOT NULL,
	"credits" integer NOT NULL,
	"state" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "plan_changes_number_unique" UNIQUE("number")
);
--> statement-breakpoint
CREATE TABLE "backline"."purchases" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"business_id" uuid NOT NULL,
	"mandate" text NOT NULL,
	"credits" integer NOT NULL,
	"amount" numeric NOT NULL,
	"currency" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "purchases_mandate" UNIQUE("business_id","mandate")
);
--> statement-breakpoint
CREATE TABLE "backline"."ads" (
	"task_key" uuid PRIMARY KEY NOT NULL,
	"number" bigserial NOT NULL,
	"owner" text NOT NULL,
	"token" text NOT NULL,
	"start_date" date,
	"end_date" date,
	"network_active" boolean NOT NULL,
	"replaced" json DEFAULT '{}'::json NOT NULL,
	CONSTRAINT "ads_number_unique" UNIQUE("number"),
	CONSTRAINT "ads_token_unique" UNIQUE("token")
);
--> statement-breakpoint
CREATE TABLE "backline"."djs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"number" bigserial NOT NULL,
	"owner" text NOT NULL,
	"dj" json NOT NULL
);
--> statement-breakpoint
CREATE TABLE "backline"."discarded" (
	"key" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
ALTER TABLE "backline"."tasks" ADD COLUMN "lineage" uuid;--> statement-breakpoint
ALTER TABLE "backline"."tasks" ADD COLUMN "credits" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "backline"."api_keys" ADD CONSTRAINT "api_keys_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "backline"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."businesses" ADD CONSTRAINT "businesses_owner_id_users_id_fk" FOREIGN KEY ("owner_id") REFERENCES "backline"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."identities" ADD CONSTRAINT "identities_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "backline"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."members" ADD CONSTRAINT "members_business_id_businesses_id_fk" FOREIGN KEY ("business_id") REFERENCES "backline"."businesses"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."ledger" ADD CONSTRAINT "ledger_business_id_businesses_id_fk" FOREIGN KEY ("business_id") REFERENCES "backline"."businesses"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."plan_changes" ADD CONSTRAINT "plan_changes_business_id_businesses_id_fk" FOREIGN KEY ("business_id") REFERENCES "backline"."businesses"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."purchases" ADD CONSTRAINT "purchases_business_id_businesses_id_fk" FOREIGN KEY ("business_id") REFERENCES "backline"."businesses"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backline"."ads" ADD CONSTRAINT "ads_task_key_tasks_key_fk" FOREIGN KEY ("task_key") REFERENCES "backline"."tasks"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "api_keys_user" ON "backline"."api_keys" USING btree ("user_id","number");--> statement-breakpoint
CREATE INDEX "businesses_owner" ON "backline"."businesses" USING btree ("owner_id");--> statement-breakpoint
CREATE INDEX "members_email" ON "backline"."members" USING btree ("email");--> statement-breakpoint
CREATE INDEX "ledger_business" ON "backline"."ledger" USING btree ("business_id","number");--> statement-breakpoint
CREATE UNIQUE INDEX "ledger_once" ON "backline"."ledger" USING btree ("kind","reference") WHERE kind <> 'charge';--> statement-breakpoint
CREATE INDEX "plan_changes_business" ON "backline"."plan_changes" USING btree ("business_id","number");--> statement-breakpoint
CREATE INDEX "ads_owner" ON "backline"."ads" USING btree ("owner","number");--> statement-breakpoint
CREATE INDEX "ads_on_network" ON "backline"."ads" USING btree ("number") WHERE network_active;--> statement-breakpoint
CREATE INDEX "djs_owner" ON "backline"."djs" USING btree ("owner","number");--> statement-breakpoint
CREATE INDEX "tasks_lineage" ON "backline"."tasks" USING btree ("lineage") WHERE lineage is not null;--> statement-breakpoint
CREATE INDEX "tasks_revises" ON "backline"."tasks" USING btree ("revises") WHERE revises is not null;--> statement-breakpoint
CREATE FUNCTION "backline"."refuse_change"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	RAISE EXCEPTION 'The ledger is append-only. Book a correcting entry instead.';
END $$;--> statement-breakpoint
CREATE TRIGGER "ledger_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "backline"."ledger"
FOR EACH STATEMENT EXECUTE FUNCTION "backline"."refuse_change"();
